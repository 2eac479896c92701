using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace GeoFem.Sparse;

/// <summary>The coordinate format of the Matrix Market (Boisvert, Pozo and Remington 1996).</summary>
internal static class MatrixMarket
{
    /// <summary>Room for two indices and a value.</summary>
    private const int LongestEntry = 64;

    /// <summary>
    /// Reads a square real or integer matrix. Duplicates are summed. Symmetric values with a positive diagonal are
    /// taken as definite, which only a factorisation can confirm.
    /// </summary>
    /// <exception cref="InvalidDataException">The file is unreadable or wrong; the message gives file, line, cause and remedy.</exception>
    /// <exception cref="InsufficientMemoryException">The matrix cannot fit in memory.</exception>
    public static BlockMatrix Read(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return new MatrixMarketReader(path, file).Read().ToBlockMatrix();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            string cause = Directory.Exists(path) ? "This is a folder." : Path.Exists(path) ? exception.Message : "There is no such file.";
            throw new InvalidDataException($"{path}: {cause} Give the path of a readable Matrix Market file.", exception);
        }
    }

    /// <summary>Writes the lower triangle of a symmetric matrix, or all of an unsymmetric one, in digits that read back exactly.</summary>
    /// <param name="stream">Left open.</param>
    /// <param name="matrix">Its stored zeros are written too, so that the pattern survives.</param>
    /// <param name="omittedUnknowns">Empty, or a flag for each unknown to leave out. The rest are numbered on without gaps.</param>
    public static void Write(Stream stream, BlockMatrix matrix, ReadOnlySpan<bool> omittedUnknowns)
    {
        BlockPattern pattern = matrix.Pattern;
        int[] numbers = new int[pattern.UnknownCount];
        int size = 0;
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = !omittedUnknowns.IsEmpty && omittedUnknowns[i] ? 0 : ++size;
        }

        bool general = matrix.Kind == MatrixKind.Unsymmetric;
        long count = 0;
        ForEachEntry(matrix, numbers, general, (_, _, _) => count++);
        stream.Write(Encoding.ASCII.GetBytes(string.Create(
            CultureInfo.InvariantCulture, $"%%MatrixMarket matrix coordinate real {(general ? "general" : "symmetric")}\n{size} {size} {count}\n")));

        byte[] buffer = new byte[1 << 16];
        int used = 0;
        ForEachEntry(matrix, numbers, general, (row, column, value) =>
        {
            Utf8.TryWrite(buffer.AsSpan(used), CultureInfo.InvariantCulture, $"{row} {column} {value}\n", out int length);
            used += length;
            if (used > buffer.Length - LongestEntry)
            {
                stream.Write(buffer, 0, used);
                used = 0;
            }
        });
        stream.Write(buffer, 0, used);
    }

    private static void ForEachEntry(BlockMatrix matrix, int[] numbers, bool general, Action<int, int, double> visit)
    {
        BlockPattern pattern = matrix.Pattern;
        int[] first = pattern.FirstUnknown;
        ReadOnlySpan<double> lower = matrix.Lower.Span, upper = matrix.Upper.Span;
        for (int node = 0; node < pattern.NodeCount; node++)
        {
            for (int column = first[node]; column < first[node + 1]; column++)
            {
                for (int block = pattern.ColumnStarts[node]; numbers[column] != 0 && block < pattern.ColumnStarts[node + 1]; block++)
                {
                    int other = pattern.Rows[block], at = pattern.ValueStarts[block] + ((column - first[node]) * pattern.SizeOf(other));
                    for (int row = first[other]; row < first[other + 1]; row++, at++)
                    {
                        if (numbers[row] != 0 && (general || row >= column))
                        {
                            visit(numbers[row], numbers[column], lower[at]);
                            if (general && other != node)
                            {
                                visit(numbers[column], numbers[row], upper[at]);
                            }
                        }
                    }
                }
            }
        }
    }
}
