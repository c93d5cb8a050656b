package dev.cordwood.config.internal.source;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the word that the user meant. */
public final class Spelling {
  private static final int LONGEST_WORD = 100;
  private static final int MOST_LISTED = 24;
  private static final int MOST_COMPARED = 1000;

  private Spelling() {}

  /** Returns the candidate that the word is a slip for, if any is near enough. */
  public static @Nullable String nearest(String word, Collection<String> candidates) {
    if (word.length() > LONGEST_WORD) {
      return null;
    }
    String typed = fold(word);
    String best = null;
    int bestDistance = (typed.length() <= 2 ? 0 : typed.length() <= 5 ? 1 : 2) + 1;
    int compared = 0;
    for (String candidate : candidates) {
      if (++compared > MOST_COMPARED) {
        break;
      }
      String known = fold(candidate);
      if (Math.abs(known.length() - typed.length()) < bestDistance) {
        int distance = distance(typed, known, bestDistance);
        if (distance < bestDistance) {
          best = candidate;
          bestDistance = distance;
        }
      }
    }
    return best;
  }

  /** The end of a message: the likely word, or else all the words that would do. */
  public static String advice(String word, Collection<String> candidates) {
    String nearest = nearest(word, candidates);
    if (nearest != null) {
      return didYouMean(nearest);
    }
    if (candidates.isEmpty() || candidates.size() > MOST_LISTED) {
      return "";
    }
    return (candidates.size() == 1 ? "; there is only " : "; use one of ")
        + String.join(", ", candidates);
  }

  public static String didYouMean(String word) {
    return "; did you mean " + Problems.quote(word) + "?";
  }

  /** Whether a key's name, or a line of a file, suggests that it holds or guards a secret. */
  public static boolean suggestsSecret(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return lower.contains("passw")
        || lower.contains("secret")
        || lower.contains("token")
        || lower.contains("credential")
        || lower.contains("auth")
        || lower.contains("jaas")
        || fold(lower).contains("apikey");
  }

  /** Makes maxBytes, max_bytes and max-bytes one word. */
  private static String fold(String word) {
    return word.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours, up to a bound. */
  private static int distance(String a, String b, int bound) {
    int same = 0;
    while (same < a.length() && same < b.length() && a.charAt(same) == b.charAt(same)) {
      same++;
    }
    String x = a.substring(same);
    String y = b.substring(same);
    if (x.isEmpty() || y.isEmpty() || bound <= 1) {
      return Math.min(bound, x.length() + y.length());
    }
    int rest = distance(x.substring(1), y.substring(1), bound - 1);
    rest = Math.min(rest, distance(x.substring(1), y, bound - 1));
    rest = Math.min(rest, distance(x, y.substring(1), bound - 1));
    if (x.length() > 1
        && y.length() > 1
        && x.charAt(0) == y.charAt(1)
        && x.charAt(1) == y.charAt(0)) {
      rest = Math.min(rest, distance(x.substring(2), y.substring(2), bound - 1));
    }
    return 1 + rest;
  }
}
