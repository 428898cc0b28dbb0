package org.doseledger.formats.capture;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.sheet.CsvText;
import org.doseledger.formats.text.TextFiles;
import org.doseledger.formats.text.Wording;

/**
 * Reads a SAS transport file of version 5, as SAS technical note TS-140 lays it out, or of version 8, which adds long names and labels: records of 80 bytes, a 140-byte
 * description of each variable, then observations of fixed width with numbers in IBM's floating point.
 */
final class SasTransport {
    private static final int MOST_BYTES = 32 << 20;
    private static final int MOST_CELLS = 2_000_000;
    private static final int RECORD = 80;
    private static final int NUMERIC = 1;
    private static final int TEXT = 2;
    /** Beyond this, digits are the noise of a conversion between base 16 and base 2. */
    private static final MathContext DIGITS = new MathContext(14);

    private static final Map<String, String> HEADERS_OF_8 =
            Map.of("MEMBER", "MEMBV8", "DSCRPTR", "DSCPTV8", "NAMESTR", "NAMSTV8", "OBS", "OBSV8");
    private static final Pattern DAY_FORMAT =
            Pattern.compile("(?i)(DATE|YYMMDD|DDMMYY|MMDDYY)[BCDNPS]?|(E|B|IS)8601DA");
    private static final Pattern SECOND_FORMAT = Pattern.compile("(?i)DATETIME|DATEAMPM|(E|B|IS)8601D[TN]");
    private static final LocalDate EPOCH = LocalDate.of(1960, 1, 1);

    private final byte[] bytes;
    private final boolean version8;
    private final Consumer<String> guessed;
    private int at;
    private long cells;

    /** A date has 1 {@code perDay}, a time of day with its date 86,400, and anything else 0. */
    private record Variable(String name, boolean numeric, int offset, int length, int perDay) {}

    private SasTransport(byte[] bytes, Consumer<String> guessed) {
        this.guessed = guessed;
        this.bytes = bytes;
        version8 = has(bytes, 0, header("LIBV8"));
    }

    /** Whether the bytes are in any of SAS's formats, readable or not. */
    static boolean isTransport(byte[] bytes) {
        return has(bytes, 0, "HEADER RECORD*******LIB")
                || has(bytes, 0, "**COMPRESSED**")
                || has(bytes, 84, "SAS FILE");
    }

    /** Each dataset in the file, by its name in capitals, as CSV. */
    static Map<String, String> read(byte[] bytes) {
        return read(bytes, text -> {});
    }

    /** Also hands over each text whose code page is a guess that could well be wrong. */
    static Map<String, String> read(byte[] bytes, Consumer<String> guessed) {
        TextFiles.limitSize(bytes, MOST_BYTES, "a SAS transport file");
        if (!has(bytes, 0, header("LIBRARY")) && !has(bytes, 0, header("LIBV8"))) {
            throw new InvalidInput("This is not a SAS transport file of version 5 or 8: it may be a .sas7bdat file, or"
                    + " made by PROC CPORT. Write it with the XPORT engine (in R: haven::write_xpt), or as CSV.");
        }
        if (bytes.length % RECORD != 0) {
            throw damaged("its length is not a multiple of 80 bytes");
        }
        SasTransport file = new SasTransport(bytes, guessed);
        file.at = 3 * RECORD;
        Map<String, String> datasets = new LinkedHashMap<>();
        do {
            file.readMember(datasets);
        } while (file.at < bytes.length);
        return datasets;
    }

    private void readMember(Map<String, String> datasets) {
        int descriptionBytes = figures(expect("MEMBER") + 74);
        // VAX/VMS wrote descriptions of 136 bytes.
        if (descriptionBytes != 140 && descriptionBytes != 136) {
            throw damaged("its variables' descriptions have an unknown size");
        }
        expect("DSCRPTR");
        String name = text(take(2 * RECORD) + 8, version8 ? 32 : 8).toUpperCase(Locale.ROOT);
        int count = figures(expect("NAMESTR") + 54);
        int first = take(Math.floorDiv(count * descriptionBytes + RECORD - 1, RECORD) * RECORD);
        List<Variable> variables = IntStream.range(0, count)
                .mapToObj(i -> variable(first + i * descriptionBytes))
                .toList();
        if (has(bytes, at, header("LABELV8")) || has(bytes, at, header("LABELV9"))) {
            while (!has(bytes, at, header(named("OBS")))) {
                take(RECORD);
            }
        }
        // Version 8 has room for the number of observations, which not every writer fills in.
        String stated = text(expect("OBS") + 48, 15);
        long expected = version8 && stated.matches("\\d+") && text(at - 17, 15).isEmpty() ? Long.parseLong(stated) : 0;
        if (datasets.put(name, observations(variables, expected)) != null) {
            throw new InvalidInput("The file holds dataset " + Wording.quote(name) + " twice.");
        }
    }

    private Variable variable(int from) {
        ByteBuffer description = ByteBuffer.wrap(bytes);
        int type = description.getShort(from);
        int length = description.getShort(from + 4);
        if (type == NUMERIC ? length < 2 || length > 8 : type != TEXT || length < 1) {
            throw damaged("a variable has an impossible type or length");
        }
        String longName = version8 ? text(from + 88, 32) : "";
        String format = text(from + 56, 8);
        return new Variable(
                longName.isEmpty() ? text(from + 8, 8) : longName,
                type == NUMERIC,
                description.getInt(from + 84),
                length,
                DAY_FORMAT.matcher(format).matches()
                        ? 1
                        : SECOND_FORMAT.matcher(format).matches() ? 86_400 : 0);
    }

    /** They run to the next dataset or the end, and blanks fill the last record. */
    private String observations(List<Variable> variables, long expected) {
        int width = 0;
        for (Variable variable : variables.stream()
                .sorted(Comparator.comparingInt(Variable::offset))
                .toList()) {
            if (variable.offset() != width) {
                throw damaged("its variables overlap, or leave gaps");
            }
            width += variable.length();
        }
        if (width == 0) {
            throw damaged("a dataset has no variables");
        }
        int end = at;
        while (end < bytes.length && !has(bytes, end, header(named("MEMBER")))) {
            end += RECORD;
        }
        CsvText csv = new CsvText().row(variables.stream().map(Variable::name).toList());
        long count = 0;
        for (; end - at >= RECORD || !text(at, end - at).isEmpty(); at += width) {
            if (end - at < width) {
                throw damaged("it ends in the middle of an observation");
            }
            count++;
            cells += variables.size();
            if (cells > MOST_CELLS) {
                throw new InvalidInput("The file has too many values: the limit is " + MOST_CELLS + ".");
            }
            csv.row(variables.stream()
                    .map(each -> each.numeric()
                            ? dated(number(at + each.offset(), each.length()), each.perDay())
                            : text(at + each.offset(), each.length()))
                    .toList());
        }
        if (count < expected) {
            throw damaged("it has " + count + " of its " + expected + " observations");
        }
        at = end;
        return csv.toString();
    }

    private static String dated(String number, int perDay) {
        double days = number.isEmpty() || perDay == 0 ? Double.NaN : Math.floor(Double.parseDouble(number) / perDay);
        return Math.abs(days) < 100_000 ? EPOCH.plusDays((long) days).toString() : number;
    }

    /** A sign bit, a power of 16 plus 64, and a fraction. SAS's missing values have no fraction, and a first byte of . _ or A to Z. */
    private String number(int from, int length) {
        long fraction = 0;
        for (int i = 1; i < Long.BYTES; i++) {
            fraction = (fraction << 8) | (i < length ? bytes[from + i] & 0xFF : 0);
        }
        int first = bytes[from];
        if (fraction == 0) {
            return first == '.' || first == '_' || (first >= 'A' && first <= 'Z') ? "" : "0";
        }
        double size = Math.scalb((double) fraction, 4 * ((first & 0x7F) - 64) - 56);
        return BigDecimal.valueOf(first < 0 ? -size : size)
                .round(DIGITS)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** The format names no encoding. SAS sessions use UTF-8 or Windows-1252, and what is valid as the first is seldom the second. */
    private String text(int from, int length) {
        String text;
        try {
            text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, length))
                    .toString();
        } catch (CharacterCodingException e) {
            text = new String(bytes, from, length, Charset.forName("windows-1252"));
            if (TextFiles.mayBeOfAnotherCodePage(text)) {
                guessed.accept(text.replace('\0', ' ').strip());
            }
        }
        return text.replace('\0', ' ').strip();
    }

    private int figures(int from) {
        String figures = new String(bytes, from, 4, StandardCharsets.US_ASCII);
        if (!figures.matches("[0-9]{4}")) {
            throw damaged("a header lacks its count");
        }
        return Integer.parseInt(figures);
    }

    private int expect(String kind) {
        int from = take(RECORD);
        if (!has(bytes, from, header(named(kind)))) {
            throw damaged("the " + kind + " header is not at byte " + from);
        }
        return from;
    }

    private String named(String kind) {
        return version8 ? HEADERS_OF_8.getOrDefault(kind, kind) : kind;
    }

    private int take(int length) {
        if (bytes.length - at < length) {
            throw damaged("it ends in the middle of a header");
        }
        at += length;
        return at - length;
    }

    private static String header(String kind) {
        return "HEADER RECORD*******" + kind + " ".repeat(8 - kind.length()) + "HEADER RECORD!!!!!!!";
    }

    private static boolean has(byte[] bytes, int from, String ascii) {
        return bytes.length - from >= ascii.length()
                && Arrays.equals(
                        bytes,
                        from,
                        from + ascii.length(),
                        ascii.getBytes(StandardCharsets.US_ASCII),
                        0,
                        ascii.length());
    }

    private static InvalidInput damaged(String cause) {
        return new InvalidInput(
                "The SAS transport file is damaged or cut short: " + cause + ". Copy it again, as binary.");
    }
}
