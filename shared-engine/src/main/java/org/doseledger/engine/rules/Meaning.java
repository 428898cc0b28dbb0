package org.doseledger.engine.rules;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * What a rule does, in sentences for the manual and for a protocol.
 *
 * <p>{@code {key}} stands for a key's value: a fraction as a percentage, unless it is written {@code {key:number}}.
 * {@code [text with {key}]} is left out while that key is 0 or not given, and {@code [text with {key}|other]} is then
 * replaced.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Meaning {
    String value();
}
