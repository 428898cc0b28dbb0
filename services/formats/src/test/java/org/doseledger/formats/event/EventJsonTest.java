package org.doseledger.formats.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import org.doseledger.engine.conduct.Permissions;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventJsonTest {
    private static Request read(String body) throws IOException {
        return EventJson.readRequest(EventJson.MAPPER.readTree(body.replace('\'', '"')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            []                                                                    | a JSON object with a 'type'
            {'type':'dose-recommended'}                                           | no submission of type 'dose-recommended'
            {'type':'dlt-reported','date':'2023-01-02'}                           | 'patient' is required
            {'type':'dlt-reported','patient':'P1'}                                | 'date' is required
            {'type':'dlt-reported','patient':'P1','date':'02/01/2023'}            | 'date' must be a date written as YYYY-MM-DD, not '02/01/2023'
            {'type':'dlt-reported','patient':'P1','date':'2023-02-30'}            | 'date' must be a date
            {'type':'dlt-reported','patient':'P1','date':'2023-01-02T23:00:00Z'}  | 'date' must be a date
            {'type':'dlt-reported','patient':'P1','date':19000}                   | 'date' must be a date
            {'type':'dlt-reported','patient':'P1','date':'0023-01-02'}            | check the year
            {'type':'dlt-reported','patient':'P1','date':'2023-01-02','grade':6}  | 'grade' must be from 1 to 5
            {'type':'dlt-reported','patient':'P1','date':'2023-01-02','grade':2.5}| 'grade' must be a whole number
            {'type':'dlt-reported','patient':'P\\u0000','date':'2023-01-02'}      | cannot be printed
            {'type':'dlt-reported','patient':{},'date':'2023-01-02'}              | 'patient' must be text
            {'type':'patient-enrolled','patient':'P','date':'2023-01-02','dose':3}| 'dose' is not a field here
            {'type':'event-retracted','reason':'x'}                               | 'seq' is required
            {'type':'event-retracted','seq':4,'reason':' '}                       | 'reason' is required
            {'type':'committee-decided','arm':'A','decision':'veto'}              | one of approve, overrule, pause, cap-pace
            {'type':'contacts-set','emails':['a@b.org\\r\\nBcc: c@d.org']}        | not an e-mail address
            {'type':'contacts-set','webhooks':[{'url':'https://u:p@example.org'}]}| no user or password
            {'type':'trial-opened','design':{'format':1}}                         | arms
            """)
    void aMalformedBodyIsRefusedWithItsCause(String body, String cause) {
        assertThatThrownBy(() -> read(body)).isInstanceOf(Refusal.class).hasMessageContaining(cause);
    }

    @Test
    void textStaysAsItWasTypedAndWhatWasNotGivenIsLeftOut() throws IOException {
        Request request = read("{'type':'dlt-reported','patient':101,'date':'2023-01-02','term':'=ALT ≥ 5 <ULN> 🩺'}");

        assertThat(EventJson.write(request))
                .hasToString(
                        "{\"type\":\"dlt-reported\",\"patient\":\"101\",\"date\":\"2023-01-02\",\"term\":\"=ALT ≥ 5 <ULN> 🩺\"}");
    }

    @Test
    void everyTypeOfRequestHasARoleAndNoneButContactsIsAnAdministrators() {
        assertThat(EventTypes.requests().entrySet().stream()
                        .filter(type -> Permissions.rolesFor(type.getValue()).contains(Role.ADMIN))
                        .map(Map.Entry::getKey))
                .containsExactly("contacts-set", "contacts-tested");
    }
}
