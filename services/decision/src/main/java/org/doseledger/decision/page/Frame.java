package org.doseledger.decision.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds a page's content.
 *
 * @param user the name of whoever is signed in
 * @param notice says what the last form achieved
 * @param effects what that did to the trial
 * @param poll where a live page asks for its next version
 */
public record Frame(
        String title,
        @Nullable String user,
        String csrf,
        List<Link> menu,
        List<Link> tabs,
        @Nullable TrialView trial,
        @Nullable String notice,
        List<String> effects,
        @Nullable String poll) {

    /** One place in the navigation. */
    public record Link(String label, String href, boolean current) {}

    public Frame noting(@Nullable String text) {
        return new Frame(title, user, csrf, menu, tabs, trial, text, effects, poll);
    }

    Frame noting(String text, List<String> following) {
        return new Frame(title, user, csrf, menu, tabs, trial, text, following, poll);
    }

    /** The address answers 204 for as long as its {@code seen} is still the latest. */
    public Frame live(String address, Object seen) {
        return new Frame(
                title,
                user,
                csrf,
                menu,
                tabs,
                trial,
                notice,
                effects,
                address + (address.contains("?") ? "&" : "?") + "seen=" + seen);
    }
}
