package org.doseledger.formats.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.InvalidInput;
import org.junit.jupiter.api.Test;

/** The layout and the numbers of SAS transport files. */
class SasTransportTest {
    private static byte[] example(String name) throws IOException {
        return Files.readAllBytes(ExampleFiles.DOCS.resolve("examples/import/sdtm/" + name));
    }

    private static byte[] replaced(byte[] file, byte[] old, byte[] fresh) {
        String text = new String(file, StandardCharsets.ISO_8859_1);
        assertThat(text).contains(new String(old, StandardCharsets.ISO_8859_1));
        return text.replace(
                        new String(old, StandardCharsets.ISO_8859_1), new String(fresh, StandardCharsets.ISO_8859_1))
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    @Test
    void eachExampleHoldsWhatItsCsvDoes() throws IOException {
        for (String name : List.of("dm", "ex", "ae", "suppae", "sv", "ds")) {
            assertThat(SasTransport.read(example(name + ".xpt"))
                            .get(name.toUpperCase(Locale.ROOT))
                            .replace("\"\"", ""))
                    .isEqualTo(ExampleFiles.text("import/sdtm/" + name + ".csv"));
        }
    }

    @Test
    void numbersAreInBase16() throws IOException {
        byte[] seventy = HexFormat.of().parseHex("4246000000000000");
        Map<String, String> numbers = Map.of(
                "4110000000000000",
                "1",
                "C276A00000000000",
                "-118.625",
                "401999999999999A",
                "0.1",
                "0000000000000000",
                "0",
                "2E00000000000000",
                "",
                "5F00000000000000",
                "",
                "4100000000000000",
                "");
        for (Map.Entry<String, String> number : numbers.entrySet()) {
            assertThat(SasTransport.read(replaced(
                                    example("ex.xpt"), seventy, HexFormat.of().parseHex(number.getKey())))
                            .get("EX"))
                    .contains("RADIOTHERAPY," + number.getValue() + ",Gy");
        }
    }

    @Test
    void textIsUtf8OrWindows1252() throws IOException {
        byte[] term = ExampleFiles.bytes("Nausea ");
        assertThat(SasTransport.read(replaced(example("ae.xpt"), term, ExampleFiles.bytes("Nausée")))
                        .get("AE"))
                .contains(",Nausée,");
        assertThat(SasTransport.read(replaced(example("ae.xpt"), term, "Nausée ".getBytes(StandardCharsets.ISO_8859_1)))
                        .get("AE"))
                .contains(",Nausée,");
    }

    @Test
    void otherFormatsAreRefusedWithWhatToDo() {
        byte[] compressed = ExampleFiles.bytes("**COMPRESSED** ".repeat(16));

        assertThat(SasTransport.isTransport(compressed)).isTrue();
        assertThatThrownBy(() -> SasTransport.read(compressed))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContainingAll("PROC CPORT", "XPORT engine");
    }

    @Test
    void aFileCutShortIsRefused() throws IOException {
        byte[] file = example("ae.xpt");
        for (int lost : new int[] {1, 80, 160, 800, file.length - 240}) {
            assertThatThrownBy(() -> SasTransport.read(Arrays.copyOf(file, file.length - lost)))
                    .hasMessageContaining("cut short");
        }
    }

    @Test
    void damagedFilesAreRefusedAndNeverCrash() throws IOException {
        byte[] good = example("ex.xpt");
        Random random = new Random(140);
        int refused = 0;
        for (int round = 0; round < 5000; round++) {
            byte[] file =
                    Arrays.copyOf(good, round % 10 == 0 ? 80 * random.nextInt(good.length / 80) + 80 : good.length);
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                file[random.nextInt(file.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt(256) : '0' + random.nextInt(10));
            }
            try {
                assertThat(SasTransport.read(file)).hasSize(1);
            } catch (InvalidInput e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 4500);
    }
}
