package org.doseledger.decision.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.Role;
import org.junit.jupiter.api.Test;

class CallerTest {
    private static final Grant LEEDS = new Grant(Set.of(Role.SITE), "T", "Leeds");
    private static final Grant YORK = new Grant(Set.of(Role.SITE), "T", "York");

    @Test
    void anotherRoleDoesNotLoosenASitesTie() {
        Caller caller = new Caller("1", "Both", List.of(LEEDS, new Grant(Set.of(Role.STATISTICIAN), "T", null)));
        assertThat(caller.authorOf("T", DltReported.class))
                .isEqualTo(new Actor("1", "Both", Set.of(Role.SITE), "Leeds"));
        assertThat(caller.authorOf("T", EventRetracted.class))
                .isEqualTo(new Actor("1", "Both", Set.of(Role.STATISTICIAN), null));
    }

    @Test
    void anAdministratorsRoleReachesNoPatient() {
        Caller caller = new Caller("1", "Both", List.of(LEEDS, new Grant(Set.of(Role.ADMIN), null, null)));
        assertThat(caller.reaches("T", "Leeds")).isTrue();
        assertThat(caller.reaches("T", "York")).isFalse();
        assertThat(caller.reaches("T", null)).isFalse();
        assertThatThrownBy(() -> caller.authorOf("U", DltReported.class))
                .hasMessageContaining("needs the site or committee role");
    }

    @Test
    void oneWhoWorksAtTwoSitesReachesBothAndNoThird() {
        Caller caller = new Caller("1", "Nurse", List.of(LEEDS, YORK));
        assertThat(caller.reaches("T", "York")).isTrue();
        assertThat(caller.reaches("T", "Leeds")).isTrue();
        assertThat(caller.reaches("T", "Hull")).isFalse();
    }
}
