package grade.result;

import java.math.BigDecimal;

/** How points are written, everywhere. */
public final class Points {
    private Points() {}

    /** "7", "0.75", "-5": no exponent, no trailing zero and no rounding noise. */
    public static String text(double points) {
        return BigDecimal.valueOf(Math.round(points * 10_000), 4)
                .stripTrailingZeros()
                .toPlainString();
    }
}
