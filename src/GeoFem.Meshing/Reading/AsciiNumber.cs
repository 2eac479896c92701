using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>Parses whole tokens as numbers, without making strings.</summary>
internal static class AsciiNumber
{
    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> token, out long value) =>
        Utf8Parser.TryParse(token, out value, out int used) && used == token.Length && value != long.MinValue;

    /// <summary>Parses a finite number, correctly rounded. Its exponent may be marked by Fortran's D.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<byte> token, out double value)
    {
        // Clinger (1990): if the digits and the power of ten are both exact, one division rounds correctly.
        int i = token is [(byte)'-', ..] ? 1 : 0, digits = 0, point = -1;
        ulong mantissa = 0;
        for (; i < token.Length && digits < 19; i++)
        {
            uint digit = (uint)(token[i] - '0');
            if (digit <= 9)
            {
                (mantissa, digits) = ((mantissa * 10) + digit, digits + 1);
            }
            else if (token[i] == '.' && point < 0)
            {
                point = digits;
            }
            else
            {
                break;
            }
        }

        if (i < token.Length || digits == 0 || mantissa > 1UL << 53)
        {
            return TryParseAny(token, out value);
        }

        value = (long)mantissa / PowersOfTen[point < 0 ? 0 : digits - point] * (token[0] == '-' ? -1 : 1);
        return true;
    }

    private static bool TryParseAny(ReadOnlySpan<byte> token, out double value)
    {
        Span<byte> copy = stackalloc byte[64];
        int marker = token.IndexOfAny((byte)'D', (byte)'d');
        bool fortran = marker >= 0 && token.TryCopyTo(copy);
        if (fortran)
        {
            copy[marker] = (byte)'e';
        }

        return Utf8Parser.TryParse(fortran ? copy[..token.Length] : token, out value, out int used) && used == token.Length && double.IsFinite(value);
    }
}
