package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Toxic;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.doseledger.system.harness.Webhooks;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedStack.class)
class ContactsPageIT {
    @Test
    void anAdministratorSavesAChatTestsItAndIsToldWhenItHasGone(Stack stack) {
        Trial trial = stack.open(Toxic.DESIGN);
        Webhooks.Hook hook = stack.webhooks().newHook();
        Person admin = Person.hired(trial, "admin").signedIn();
        String address = "/trials/" + trial.id() + "/contacts";
        String form = "form[action$=contacts]";
        assertThat(admin.submit(admin.page(address), form, Map.of("emails", "chair@example.org."))
                        .expect(422)
                        .text())
                .contains("can never reach");

        Document saved =
                admin.follow(admin.submit(admin.page(address), form, Map.of("webhooks", "Slack " + hook.url())));
        assertThat(saved.expectFirst("textarea[name=webhooks]").text()).isEqualTo("slack " + hook.url());
        admin.follow(admin.submit(saved, "#test", Map.of()));

        Wait.untilAsserted(() ->
                assertThat(admin.page(address).select("#test li").text()).isEqualTo("Sent " + hook.nameIn(trial)));
        assertThat(hook.calls().get(0).json().path("text").asText()).endsWith("Test alert");
        assertThat(admin.page(address).text()).doesNotContain("Nobody is being told");

        hook.answer(410);
        admin.follow(admin.submit(admin.page(address), "#test", Map.of()));
        Wait.untilAsserted(() ->
                assertThat(admin.page(address).text()).contains("Not delivered, given up", "Nobody is being told"));
    }
}
