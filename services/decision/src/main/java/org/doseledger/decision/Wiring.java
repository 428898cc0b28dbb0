package org.doseledger.decision;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.ZoneOffset;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.event.EventJson;

/** The beans that are not classes of this service. */
final class Wiring {
    @Produces
    @Singleton
    Settings settings() {
        return Settings.fromEnvironment(System.getenv());
    }

    /** Whole milliseconds, which every store and every reader of the ledger keeps exactly. */
    @Produces
    @Singleton
    Clock clock() {
        return Clock.tickMillis(ZoneOffset.UTC);
    }

    @Produces
    @Singleton
    ObjectMapper json() {
        return EventJson.MAPPER.copy();
    }
}
