package org.doseledger.decision.account;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

@Entity
@Table(name = "unsent_form")
public class UnsentFormRow extends PanacheEntityBase {
    @Id
    public String id;

    public String account;
    public String action;
    public String origin;
    public String content;
    public Instant sentAt;
}
