package io.flankwatch.core;

/** The rule for names of machines, stations and profiles. They appear in URLs, keys and logs. */
public final class Names {

    public static final int LONGEST = 64;

    private Names() {}

    public static boolean isValid(String name) {
        if (name.isEmpty() || name.length() > LONGEST || name.endsWith(" ")) {
            return false;
        }
        // Every report has three names, and a regular expression would take a tenth of the estimator's time.
        for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
            if (!isAllowed(name.codePointAt(i), i == 0)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isAllowed(int character, boolean first) {
        return switch (Character.getType(character)) {
            case Character.DECIMAL_DIGIT_NUMBER, Character.LETTER_NUMBER, Character.OTHER_NUMBER -> true;
            case Character.NON_SPACING_MARK, Character.COMBINING_SPACING_MARK, Character.ENCLOSING_MARK -> !first;
            default -> Character.isLetter(character) || (!first && " ._-".indexOf(character) >= 0);
        };
    }

    /** Returns the name, or throws an IllegalArgumentException that states the rule. */
    public static String require(String what, String name) {
        if (!isValid(name)) {
            throw new IllegalArgumentException(what + " must be 1 to " + LONGEST
                    + " letters, digits, spaces, dots, dashes or underscores, beginning with a letter or digit, not "
                    + BadInputException.quote(name));
        }
        return name;
    }
}
