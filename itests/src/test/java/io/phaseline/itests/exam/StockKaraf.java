package io.phaseline.itests.exam;

import static org.ops4j.pax.exam.CoreOptions.systemProperty;
import static org.ops4j.pax.exam.CoreOptions.systemTimeout;
import static org.ops4j.pax.exam.CoreOptions.vmOptions;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.configureConsole;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.editConfigurationFilePut;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.karafDistributionConfiguration;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.keepRuntimeFolder;

import io.phaseline.itests.harness.Build;
import io.phaseline.itests.harness.Wait;
import java.nio.file.Path;
import org.ops4j.pax.exam.Option;

/** Apache's Karaf as it comes, but offline, with Phaseline's {@code system} folder as a repository and no open port. */
final class StockKaraf {
    private static final String MAVEN = "etc/org.ops4j.pax.url.mvn.cfg";
    private static final String VERSION = System.getProperty("karaf.version");

    private static Option[] options;

    private StockKaraf() {}

    static Option[] options() {
        return options.clone();
    }

    static void prepare(Path directory, Path agent, String broker, int httpPort) {
        Path archive = Build.REPOSITORY.resolve(
                Path.of("org/apache/karaf/apache-karaf", VERSION, "apache-karaf-" + VERSION + ".tar.gz"));
        String phaseline = Build.HOME.resolve("system").toUri() + "@id=phaseline";
        String exam = Build.REPOSITORY.toUri() + "@id=exam";
        options = new Option[] {
            karafDistributionConfiguration()
                    .frameworkUrl(archive.toUri().toString())
                    .karafVersion(VERSION)
                    .unpackDirectory(directory.resolve("karaf").toFile())
                    .useDeployFolder(false),
            keepRuntimeFolder(),
            systemTimeout(Wait.LIMIT.toMillis()),
            configureConsole().ignoreLocalConsole().ignoreRemoteShell(),
            editConfigurationFilePut(MAVEN, "org.ops4j.pax.url.mvn.offline", "true"),
            editConfigurationFilePut(MAVEN, "org.ops4j.pax.url.mvn.localRepository", "${karaf.data}/repository"),
            editConfigurationFilePut(MAVEN, "org.ops4j.pax.url.mvn.repositories", phaseline + "-remote"),
            editConfigurationFilePut(
                    MAVEN,
                    "org.ops4j.pax.url.mvn.defaultRepositories",
                    "${karaf.home.uri}system@id=karaf," + phaseline + "," + exam),
            // Karaf's own list without ssh and management.
            editConfigurationFilePut(
                    "etc/org.apache.karaf.features.cfg",
                    "featuresBoot",
                    "instance,package,log,framework,system,eventadmin,feature,shell,service,jaas,deployer,diagnostic,"
                            + "wrap,bundle,config,kar"),
            editConfigurationFilePut("etc/custom.properties", "karaf.shutdown.port", "-1"),
            systemProperty("org.osgi.service.http.port").value("" + httpPort),
            editConfigurationFilePut("etc/io.phaseline.kafka.cfg", "bootstrap.servers", broker),
            systemProperty("test.broker").value(broker),
            systemProperty("test.job").value(Build.BLUR.toString()),
            systemProperty("test.version").value(Build.VERSION),
            // Exam does not run bin/karaf, which passes these.
            vmOptions(
                    "-javaagent:" + agent,
                    "-XX:TieredStopAtLevel=1",
                    "--add-reads=java.xml=java.logging",
                    "--add-exports=java.base/org.apache.karaf.specs.locator=java.xml,ALL-UNNAMED",
                    "--patch-module=java.base=lib/endorsed/org.apache.karaf.specs.locator-" + VERSION + ".jar",
                    "--patch-module=java.xml=lib/endorsed/org.apache.karaf.specs.java.xml-" + VERSION + ".jar",
                    "--add-opens=java.base/java.security=ALL-UNNAMED",
                    "--add-opens=java.base/java.net=ALL-UNNAMED",
                    "--add-opens=java.base/java.lang=ALL-UNNAMED",
                    "--add-opens=java.base/java.util=ALL-UNNAMED",
                    "--add-exports=java.base/sun.net.www.protocol.file=ALL-UNNAMED",
                    "--add-exports=java.base/sun.net.www.protocol.jar=ALL-UNNAMED",
                    "-classpath",
                    "lib/jdk9plus/*:lib/boot/*")
        };
    }
}
