package io.phaseline.gateway.internal;

import io.phaseline.api.stage.Catalog;
import io.phaseline.kafka.JobClient;
import io.phaseline.kafka.StageHealth;
import java.util.List;

/** What the routes need of the container, as it is now. A service that is away is a {@link Problem}. */
interface Backend {
    Settings settings();

    JobClient client();

    Catalog catalog();

    /** Returns the stages of this container, without asking Kafka. */
    List<StageHealth> localStages();
}
