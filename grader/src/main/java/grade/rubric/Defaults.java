package grade.rubric;

/** What stands for the keys that a rubric leaves out. */
record Defaults(Gates gates, Limits limits) {
    static final Defaults ALL = new Defaults(
            new Gates(null, null, null), new Limits(200, 500, 20_000, 32, 120, 1024, 128, 512, 4096, 20, 5, 1024, 600));
}
