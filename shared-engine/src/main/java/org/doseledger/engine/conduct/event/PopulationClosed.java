package org.doseledger.engine.conduct.event;

/** A population found its dose, and stays closed until the committee reopens it. */
public record PopulationClosed(String arm, String population, String dose) implements ArmEvent {

    @Override
    public EventType eventType() {
        return EventType.POPULATION_CLOSED;
    }
}
