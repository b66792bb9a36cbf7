package io.phaseline.host;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.hooks.weaving.WeavingHook;
import org.osgi.framework.hooks.weaving.WovenClass;

/**
 * Lets Karaf's console run on Java 23 and later. Karaf starts it by the jar's {@code Karaf-Activator} header.
 *
 * <p>A few methods of Karaf ask {@code Subject.getSubject} who the user is, and that now throws. The distribution has
 * no remote shell, so the user is always the local one, and those methods are rewritten to read Karaf's properties for
 * that user. Remove this class once Karaf no longer makes the call.
 */
public final class LocalShellUser implements BundleActivator, WeavingHook {
    private static final int FIRST_JAVA_THAT_THROWS = 23;
    private static final String USER_METHOD = "getCurrentUserName";
    private static final Set<String> METHODS =
            Set.of(USER_METHOD + "()Ljava/lang/String;", "currentUserHasRole(Ljava/lang/String;)Z");
    private static final Set<String> CLASSES = Set.of(
            "org.apache.karaf.shell.support.ShellUtil",
            "org.apache.karaf.shell.impl.console.osgi.secured.SecuredSessionFactoryImpl",
            "org.apache.karaf.util.jaas.JaasHelper");

    @Override
    public void start(BundleContext context) {
        if (Runtime.version().feature() >= FIRST_JAVA_THAT_THROWS && Boolean.getBoolean("karaf.startLocalConsole")) {
            context.registerService(WeavingHook.class, this, null);
        }
    }

    @Override
    public void stop(BundleContext context) {}

    @Override
    public void weave(WovenClass woven) {
        if (!CLASSES.contains(woven.getClassName())) {
            return;
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        ClassVisitor rewriter = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] exceptions) {
                MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
                if (!METHODS.contains(name + descriptor)) {
                    return code;
                }
                writeBody(code, name.equals(USER_METHOD));
                return null;
            }
        };
        new ClassReader(woven.getBytes()).accept(rewriter, 0);
        woven.setBytes(writer.toByteArray());
    }

    /** Writes {@code return USER}, or {@code return ROLES.contains(role)}. The methods are static. */
    private static void writeBody(MethodVisitor code, boolean user) {
        code.visitCode();
        code.visitLdcInsn(System.getProperty(user ? "karaf.local.user" : "karaf.local.roles", ""));
        if (user) {
            code.visitInsn(Opcodes.ARETURN);
        } else {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitMethodInsn(
                    Opcodes.INVOKEVIRTUAL, "java/lang/String", "contains", "(Ljava/lang/CharSequence;)Z", false);
            code.visitInsn(Opcodes.IRETURN);
        }
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
