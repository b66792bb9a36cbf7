package io.phaseline.kafka.internal;

import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.KafkaSettings;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;

/** Offers a {@link JobClient} to the shell and the gateway. */
@Component(
        service = {},
        immediate = true,
        configurationPid = KafkaSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ClientComponent {
    private final JobClient client;
    private final ServiceRegistration<JobClient> registration;

    @Activate
    public ClientComponent(BundleContext context, Map<String, Object> properties) {
        client = JobClient.connect(KafkaSettings.of(properties));
        // Registered by hand, since a component's service would show the configuration's secrets as its properties.
        registration = context.registerService(JobClient.class, client, null);
    }

    @Deactivate
    void deactivate() {
        registration.unregister();
        client.close();
    }
}
