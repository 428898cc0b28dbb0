package org.doseledger.formats.capture;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.text.Wording;

/** Knows the things besides CSV records that REDCap's API answers with, and that a script then saves as the export. */
final class RedcapAnswer {
    private static final int LOOKED_AT = 1000;
    private static final Pattern ERROR = Pattern.compile(
            "(?s)\"?ERROR: ?([^\\r\\n]*).*|\\{\\s*\"error\"\\s*:\\s*\"([^\"]*).*|<.*?<error>(?:<!\\[CDATA\\[)?([^<\\]]*).*");

    private RedcapAnswer() {}

    /** Gives the bytes back, unless they are plainly no CSV export. */
    static byte[] requireRecords(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, LOOKED_AT), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .strip();
        Matcher error = ERROR.matcher(start);
        if (error.matches()) {
            String said = error.group(error.group(1) != null ? 1 : error.group(2) != null ? 2 : 3);
            throw new InvalidInput("This is an error from REDCap, and no export: " + Wording.quote(said)
                    + ". Put that right, and export again.");
        }
        if (start.startsWith("<")) {
            throw new InvalidInput("This is XML or a web page, such as REDCap's page for signing in or for an error,"
                    + " and no CSV export. Export the records again, as CSV.");
        }
        if (start.matches("(?s)\\[\\s*[{\\]].*")) {
            throw new InvalidInput("This REDCap export is in JSON. Export the records as CSV.");
        }
        if (start.matches("(?s)\"?record\"?\\W.{0,120}\\bfield_name\\W+value\\b.*")) {
            throw new InvalidInput("This REDCap export has a row for each value (type eav). Export it as type flat.");
        }
        if (start.matches("(?s)\"?(Variable / Field Name|field_name\"?\\W+form_name)\\b.*")) {
            throw new InvalidInput("This is a REDCap project's data dictionary. Export its records.");
        }
        return bytes;
    }
}
