package org.doseledger.decision.account;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AttemptsTest {
    @Test
    void anIpv6HostCannotEscapeItsWaitByChangingItsAddress() {
        assertThat(Attempts.network("2001:db8:0:1::1"))
                .isEqualTo(Attempts.network("2001:db8:0:1:aaaa:bbbb:cccc:dddd"))
                .isNotEqualTo(Attempts.network("2001:db8:0:2::1"));
    }

    @Test
    void ipv4AddressesAreCountedApart() {
        assertThat(Attempts.network("192.0.2.1")).isNotEqualTo(Attempts.network("192.0.2.2"));
        assertThat(Attempts.network("::ffff:192.0.2.1")).isNotEqualTo(Attempts.network("::ffff:192.0.2.2"));
    }
}
