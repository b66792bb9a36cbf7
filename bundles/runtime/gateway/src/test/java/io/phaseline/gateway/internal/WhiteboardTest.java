package io.phaseline.gateway.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiFunction;
import javax.servlet.Servlet;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;

class WhiteboardTest {
    private final List<String> calls = new ArrayList<>();
    private final Deque<Runnable> due = new ArrayDeque<>();
    private Object servletContext;

    private final Whiteboard whiteboard = new Whiteboard(
            fake(BundleContext.class, (name, args) -> name.equals("registerService") ? register() : servletContext),
            fake(Servlet.class, (name, args) -> null),
            fake(ScheduledExecutorService.class, (name, args) -> {
                due.add((Runnable) args[0]);
                return null;
            }));

    private static <T> T fake(Class<T> type, BiFunction<String, Object[], Object> answer) {
        return type.cast(Proxy.newProxyInstance(
                WhiteboardTest.class.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, args) -> answer.apply(method.getName(), args)));
    }

    private Object register() {
        calls.add("register");
        return fake(ServiceRegistration.class, (name, args) -> calls.add(name));
    }

    @Test
    void anOverlookedServletIsOfferedAgainUntilAContextHasStarted() {
        whiteboard.offer();
        due.remove().run();
        servletContext = fake(ServiceReference.class, (name, args) -> null);
        due.remove().run();

        assertThat(calls).containsExactly("register", "unregister", "register");
        assertThat(due).isEmpty();
    }

    @Test
    void aClosedGatewayStaysAway() {
        whiteboard.offer();
        whiteboard.close();
        due.remove().run();

        assertThat(calls).containsExactly("register", "unregister");
    }
}
