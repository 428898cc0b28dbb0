package org.doseledger.engine.edition;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a type, a record's component or an enum's constant that a stored format gained after its first release.
 *
 * <p>Such a component is <em>unset</em> when it is null, an empty list, or a primitive's zero or false. It is then left
 * out of what is stored, so that old events keep their bytes. An earlier edition takes nothing that is set: see {@link
 * Vocabulary}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.RECORD_COMPONENT, ElementType.METHOD, ElementType.FIELD})
public @interface Since {
    Edition value();
}
