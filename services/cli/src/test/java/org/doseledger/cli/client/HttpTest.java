package org.doseledger.cli.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.List;
import org.doseledger.cli.imports.Redcap;
import org.doseledger.formats.InvalidInput;
import org.junit.jupiter.api.Test;

/** Where a token may be sent. These checks read the text of an address, and open no connection. */
class HttpTest {
    @Test
    void onlyHttpsAndThisMachineArePrivate() {
        assertThat(List.of(
                        "https://redcap.example/api/",
                        "http://127.0.0.1:9/api/",
                        "http://localhost/api/",
                        "http://[::1]/api/"))
                .allMatch(text -> Http.isPrivate(URI.create(text)));
        assertThat(List.of("http://redcap.example/api/", "http://127.0.0.1.example/", "http://localhost.example/"))
                .noneMatch(text -> Http.isPrivate(URI.create(text)));
        assertThatThrownBy(() -> Redcap.address("http://redcap.example/api/")).hasMessageContaining("https://");
    }

    @Test
    void aSecretIsNeverQuotedBack() {
        for (String text : List.of(
                "https://redcap.example/api/?token=SECRET",
                "https://me:SECRET@redcap.example/",
                "SECRET",
                "ftp://SECRET",
                "a SECRET")) {
            assertThatThrownBy(() -> Redcap.address(text))
                    .isInstanceOf(InvalidInput.class)
                    .hasMessageNotContaining("SECRET");
        }
        assertThatThrownBy(() -> Http.secret(null, "SECRET\nWORD", ""))
                .isInstanceOf(InvalidInput.class)
                .hasMessageNotContaining("SECRET");
        assertThat(Http.secret(null, " SECRET\r\n", "")).isEqualTo("SECRET");
    }
}
