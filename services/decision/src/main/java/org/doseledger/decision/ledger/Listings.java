package org.doseledger.decision.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;

/** The list of trials, which spares whoever needs all of them from folding each. */
@ApplicationScoped
@Transactional
public class Listings {
    private final TrialRow.Rows rows;

    Listings(TrialRow.Rows rows) {
        this.rows = rows;
    }

    /** By id. */
    public List<Listing> all() {
        return rows.list("order by id").stream().map(TrialRow::listing).toList();
    }

    /** The trials in whose time zone a day has begun that their ledger does not have yet. */
    public List<Listing> behind(Instant now) {
        return rows
                .getEntityManager()
                .createQuery("select distinct timeZone from TrialRow", String.class)
                .getResultList()
                .stream()
                .flatMap(zone ->
                        rows
                                .list("timeZone = ?1 and today < ?2", zone, LocalDate.ofInstant(now, ZoneId.of(zone)))
                                .stream())
                .map(TrialRow::listing)
                .toList();
    }

    List<String> unlisted() {
        return rows.getSession()
                .createNativeQuery(
                        "select trial from ledger_event where seq = 1 except select id from trial", String.class)
                .getResultList();
    }

    public void put(Listing trial) {
        rows.getEntityManager()
                .createNativeQuery("""
                        insert into trial (id, title, made_up, time_zone, today) values (?1, ?2, ?3, ?4, ?5)
                        on conflict (id) do update set title = excluded.title, time_zone = excluded.time_zone, today = excluded.today""")
                .setParameter(1, trial.id())
                .setParameter(2, trial.title().replace('\0', '?'))
                .setParameter(3, trial.madeUp())
                .setParameter(4, trial.timeZone().getId())
                .setParameter(5, trial.today())
                .executeUpdate();
    }
}
