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
        int distance = distance(typed, known);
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

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
