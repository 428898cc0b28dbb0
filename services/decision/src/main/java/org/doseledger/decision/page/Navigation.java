package org.doseledger.decision.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.doseledger.engine.conduct.event.Role;

/** The main menu, and the tabs of a trial or of the administration, as far as the visitor may follow them. */
final class Navigation {
    private final String path;
    private final List<Frame.Link> links = new ArrayList<>();

    private Navigation(String path) {
        this.path = path;
    }

    static List<Frame.Link> menu(String path, Set<Role> roles, boolean administersAll) {
        Navigation menu = new Navigation(path);
        menu.links.add(new Frame.Link("Overview", "/", path.equals("/")));
        menu.add(roles.contains(Role.STATISTICIAN), "New trial", "/designs");
        menu.add(roles.contains(Role.STATISTICIAN), "Simulations", "/simulations");
        menu.add(
                roles.contains(Role.ADMIN),
                "Administration",
                administersAll ? "/admin/users" : "/admin/tokens",
                "/admin/");
        menu.add(Audience.LOG_READERS.admits(roles), "Access log", "/access-log");
        return menu.links;
    }

    static List<Frame.Link> ofTrial(String path, TrialView trial) {
        Navigation tabs = new Navigation(path);
        String base = trial.link();
        boolean clinical = trial.isSite() || trial.oversees();
        boolean deciding = path.startsWith(base + "/arms/") && path.endsWith("/decision");
        tabs.add(trial.isSite(), "Today", base + "/today");
        if (clinical) {
            tabs.links.add(
                    new Frame.Link("Arms", base, path.equals(base) || (path.startsWith(base + "/arms/") && !deciding)));
        }
        tabs.add(trial.isSite(), "Enrol", base + "/enrol");
        tabs.add(clinical, "Patients", base + "/patients", base + "/corrections");
        tabs.add(trial.oversees(), "Alerts", base + "/alerts");
        tabs.add(
                trial.oversees(),
                "Decisions",
                base + "/decisions",
                base + "/signatures",
                base + "/priorities",
                deciding ? path : base + "/decisions");
        tabs.add(trial.oversees(), "Meetings", base + "/locks");
        tabs.add(trial.oversees(), "Design", base + "/design", base + "/amendment", base + "/protocol");
        tabs.add(trial.isStatistician(), "Import", base + "/import");
        tabs.add(trial.oversees(), "Audit trail", base + "/trail", base + "/verification");
        tabs.add(trial.isAdmin(), "Contacts", base + "/contacts");
        return tabs.links;
    }

    static List<Frame.Link> ofAdministration(String path, boolean administersAll) {
        Navigation tabs = new Navigation(path);
        tabs.add(administersAll, "Users", "/admin/users");
        tabs.add(true, "Tokens", "/admin/tokens");
        tabs.add(true, "Sources", "/admin/sources");
        return tabs.links;
    }

    private void add(boolean shown, String label, String href, String... alsoUnder) {
        if (shown) {
            links.add(new Frame.Link(
                    label,
                    href,
                    path.startsWith(href) || Arrays.stream(alsoUnder).anyMatch(path::startsWith)));
        }
    }
}
