package grade.result;

/**
 * How one file differs from the starter's.
 *
 * @param diff unified hunks, without file headers; it ends with a line that says so if it was cut short
 */
public record FileChange(String path, int added, int removed, String diff) {}
