package org.doseledger.engine.rules;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.doseledger.engine.design.Rule;
import org.jspecify.annotations.Nullable;

/** Fills a rule's {@link Meaning} in with its figures. */
final class Description {
    private static final Pattern KEY = Pattern.compile("\\{(\\w+)(:number)?}");
    private static final Pattern CHOICE = Pattern.compile("\\[([^]|]*)\\|?([^]]*)]");

    private Description() {}

    static String of(Rule rule) {
        Meaning meaning = rule.getClass().getAnnotation(Meaning.class);
        if (meaning == null) {
            return "The rule " + rule.name() + " applies.";
        }
        String chosen = CHOICE.matcher(meaning.value()).replaceAll(choice -> {
            boolean given = KEY.matcher(choice.group(1))
                    .results()
                    .map(key -> value(rule, key.group(1)))
                    .allMatch(value -> value != null && !value.equals(0));
            return choice.group(given ? 1 : 2);
        });
        return KEY.matcher(chosen)
                .replaceAll(key -> Matcher.quoteReplacement(words(value(rule, key.group(1)), key.group(2) != null)));
    }

    private static String words(@Nullable Object value, boolean number) {
        if (value instanceof Double figure) {
            return number ? Words.exact(figure) : Words.exactPercent(figure);
        }
        if (value instanceof List<?> items) {
            return Words.list(items.stream().map(String::valueOf).toList());
        }
        return value instanceof Enum<?> constant ? Words.kebab(constant).replace('-', ' ') : String.valueOf(value);
    }

    private static @Nullable Object value(Rule rule, String key) {
        try {
            var accessor = rule.getClass().getMethod(key);
            // The rules that no design file names are not public.
            accessor.setAccessible(true);
            return accessor.invoke(rule);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(rule.getClass() + " has no key " + key, e);
        }
    }
}
