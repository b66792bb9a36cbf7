package io.phaseline.kafka.internal;

import io.phaseline.api.stage.Catalog;
import io.phaseline.api.stage.Stage;
import io.phaseline.kafka.KafkaSettings;
import io.phaseline.kafka.StageMonitor;
import io.phaseline.kafka.internal.host.StageHost;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Runs every {@link Stage} service on its topic. A change of configuration restarts them. */
@Component(
        service = {},
        immediate = true,
        configurationPid = KafkaSettings.PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class StagesComponent {
    private final StageHost host;
    private final ServiceRegistration<StageMonitor> registration;

    @Activate
    public StagesComponent(BundleContext context, Map<String, Object> properties, @Reference Catalog catalog) {
        host = StageHost.start(KafkaSettings.of(properties), catalog);
        // Registered by hand, since a component's service would show the configuration's secrets as its properties.
        registration = context.registerService(StageMonitor.class, host, null);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addStage(Stage stage) {
        host.add(stage);
    }

    void removeStage(Stage stage) {
        host.remove(stage);
    }

    @Deactivate
    void deactivate() {
        registration.unregister();
        host.close();
    }
}
