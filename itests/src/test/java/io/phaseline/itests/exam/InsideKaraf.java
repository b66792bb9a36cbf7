package io.phaseline.itests.exam;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.phaseline.itests.harness.Listeners;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import javax.inject.Inject;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.karaf.features.BootFinished;
import org.apache.karaf.features.Feature;
import org.apache.karaf.features.FeaturesService;
import org.junit.Before;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.ops4j.pax.exam.util.Filter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** The tests that run in the container. {@link StockKarafIT} starts them. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class InsideKaraf {
    private static final int LIMIT_MILLIS = 180_000;
    private static final String REPOSITORY =
            "mvn:io.phaseline/phaseline-features/" + System.getProperty("test.version") + "/xml/features";

    @Inject
    BundleContext context;

    @Inject
    @Filter(timeout = LIMIT_MILLIS)
    BootFinished boot;

    @Inject
    FeaturesService features;

    @Configuration
    public Option[] configuration() {
        return StockKaraf.options();
    }

    /** Does what docs/service.md tells a user to type. Exam's own bundles must not be refreshed under the test. */
    @Before
    public void install() throws Exception {
        if (features.getRepository(URI.create(REPOSITORY)) == null) {
            features.addRepository(URI.create(REPOSITORY));
            features.installFeature("phaseline", EnumSet.of(FeaturesService.Option.NoAutoRefreshBundles));
        }
    }

    @Test
    public void theFeatureForEverythingInstallsEveryOtherAndStartsAllBundles() throws Exception {
        for (Feature feature : features.getRepository(URI.create(REPOSITORY)).getFeatures()) {
            assertTrue(feature.getName(), features.isInstalled(feature));
        }
        for (Bundle bundle : context.getBundles()) {
            if (String.valueOf(bundle.getSymbolicName()).startsWith("io.phaseline")) {
                assertEquals(bundle.getSymbolicName(), Bundle.ACTIVE, bundle.getState());
            }
        }
        assertEquals(5, context.getAllServiceReferences("io.phaseline.api.stage.Stage", null).length);
    }

    @Test
    public void aBareJsonJobOnTheJobsTopicGetsItsResultOnTheResultsTopic() throws Exception {
        String job = Files.readString(Path.of(System.getProperty("test.job")));

        assertEquals(List.of("blur"), RoundTrip.resultKeys(job));
    }

    @Test
    public void everyListenerOfTheContainerAndOfExamIsOnLoopback() {
        if (Listeners.areVisible()) {
            ProcessHandle karaf = ProcessHandle.current();
            for (ProcessHandle process : List.of(karaf, karaf.parent().orElseThrow())) {
                List<InetAddress> addresses = Listeners.of(process.pid());
                assertFalse(addresses.isEmpty());
                assertTrue(addresses.toString(), addresses.stream().allMatch(InetAddress::isLoopbackAddress));
            }
        }
    }

    /** A class of its own, because Kafka's classes are not there until the features are installed. */
    private static final class RoundTrip {
        static List<String> resultKeys(String job) throws Exception {
            Thread.currentThread().setContextClassLoader(KafkaProducer.class.getClassLoader());
            Map<String, Object> settings = Map.of(
                    "bootstrap.servers", System.getProperty("test.broker"),
                    "max.block.ms", LIMIT_MILLIS,
                    "metric.reporters", "",
                    "group.id", "exam",
                    "auto.offset.reset", "earliest",
                    "isolation.level", "read_committed");
            try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
                    var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
                producer.send(new ProducerRecord<>("phaseline.jobs", job)).get();
                consumer.subscribe(List.of("phaseline.results"));
                ConsumerRecords<String, String> records = ConsumerRecords.empty();
                for (int second = 0; records.isEmpty() && second < LIMIT_MILLIS / 1000; second++) {
                    records = consumer.poll(Duration.ofSeconds(1));
                }
                List<String> keys = new ArrayList<>();
                records.forEach(record -> keys.add(record.key()));
                return keys;
            }
        }
    }
}
