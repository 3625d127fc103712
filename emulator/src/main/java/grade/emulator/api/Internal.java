package grade.emulator.api;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks what is public only so that another package of the project can use it. It may change in any release. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
