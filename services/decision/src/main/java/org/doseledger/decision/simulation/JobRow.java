package org.doseledger.decision.simulation;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "simulation_job")
public class JobRow extends PanacheEntityBase {
    @Id
    public String id;

    public String owner;
    public String runner;
    public String title;
    public String design;
    public String scenarios;
    public String arm;
    public int trials;
    public long seed;

    @Enumerated(EnumType.STRING)
    public SimulatedConduct conduct;

    @Enumerated(EnumType.STRING)
    public Job.State state;

    public int percent;
    public int restarts;
    public @Nullable String result;

    public Instant askedAt;

    public Instant touchedAt;
}
