namespace GeoFem.Engine;

/// <summary>Matches what the user wrote against the keys or keywords that are allowed in some place.</summary>
internal static class KnownWords
{
    /// <summary>The word spelt exactly so, or else all that differ from it only in letter case.</summary>
    public static string[] Matches(string text, string[] known) =>
        known.Contains(text) ? [text] : Array.FindAll(known, word => word.Equals(text, StringComparison.OrdinalIgnoreCase));

    /// <summary>The word that was probably meant; null if none is close.</summary>
    public static string? Nearest(string text, string[] known)
    {
        string? nearest = null;
        int least = int.MaxValue;
        foreach (string word in known)
        {
            int longer = Math.Max(text.Length, word.Length), allowed = Math.Min(longer - 1, Math.Max(1, longer / 3));
            if (Math.Abs(text.Length - word.Length) <= allowed && Distance(text.ToUpperInvariant(), word.ToUpperInvariant()) is var distance && distance <= allowed && distance < least)
            {
                (nearest, least) = (word, distance);
            }
        }

        return nearest;
    }

    /// <summary>The remedy for an unknown word: the nearest known one, or else all of them.</summary>
    public static string Suggest(string text, string[] known) =>
        Nearest(text, known) is { } nearest ? $"Did you mean '{nearest}'?" : $"Use one of {string.Join(", ", known)}.";

    /// <summary>The count of insertions, deletions, changes and swaps of neighbours (Damerau 1964).</summary>
    private static int Distance(string a, string b)
    {
        int[,] d = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                d[i, j] = i == 0 || j == 0 ? i + j : Math.Min(Math.Min(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
                }
            }
        }

        return d[a.Length, b.Length];
    }
}
