package grade.probe;

/**
 * What a probe's two programs are called on the disk.
 *
 * @param firstArgument the child's {@code argv[0]}
 */
record Naming(String parent, String child, String firstArgument) {
    /** Short, because the shell reads a command one system call a letter. */
    static final Naming NEUTRAL = new Naming("zq", "zq", "zq");

    static String pathOf(String program) {
        return "/bin/" + program;
    }
}
