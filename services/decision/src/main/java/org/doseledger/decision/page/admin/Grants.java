package org.doseledger.decision.page.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.decision.access.Grant;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.form.Option;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.conduct.event.Role;

/** The fields in which a form gives roles, a trial and a site. */
record Grants(List<Option> roles, List<Option> trials) {
    private static final String EVERY_TRIAL = "*";
    private static final List<Role> ROLES =
            List.of(Role.SITE, Role.COMMITTEE, Role.STATISTICIAN, Role.AUDITOR, Role.ADMIN);

    static Grants offeredTo(Visitor visitor) {
        List<Option> trials = new ArrayList<>(visitor.trialIds().stream()
                .filter(id -> visitor.caller().holds(id, Set.of(Role.ADMIN)))
                .map(Option::of)
                .toList());
        if (visitor.administersAll()) {
            trials.add(0, new Option(EVERY_TRIAL, "Every trial, and new ones"));
        }
        return new Grants(
                ROLES.stream()
                        .map(role -> new Option(Display.code(role), Display.words(Display.code(role))))
                        .toList(),
                trials);
    }

    static Grant read(Form form) {
        Set<Role> roles = ROLES.stream()
                .filter(role -> form.has("role", Display.code(role)))
                .collect(Collectors.toSet());
        if (roles.isEmpty()) {
            throw Form.invalid("Choose a role.");
        }
        String trial = form.required("trial", "the trial");
        return new Grant(roles, trial.equals(EVERY_TRIAL) ? null : trial, form.optional("site"));
    }
}
