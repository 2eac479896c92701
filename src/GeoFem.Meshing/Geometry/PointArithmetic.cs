using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>Points as vectors. Large methods use up the compiler's inlining budget, so the common operations insist.</summary>
internal static class PointArithmetic
{
    extension(Point p)
    {
        public double Square
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => (p.X * p.X) + (p.Y * p.Y);
        }

        public double Length
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Math.Sqrt(p.Square);
        }

        /// <summary>Turned a quarter turn anticlockwise.</summary>
        public Point Left
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => new(-p.Y, p.X);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Dot(Point other) => (p.X * other.X) + (p.Y * other.Y);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Cross(Point other) => (p.X * other.Y) - (p.Y * other.X);

        /// <summary>The point a fraction of the way to another; a coordinate that they share is kept exactly.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Point Towards(Point other, double fraction) => p + (fraction * (other - p));

        public Point Turned(double angle) => (Math.Cos(angle) * p) + (Math.Sin(angle) * p.Left);

        /// <summary>The anticlockwise angle to another direction, from -pi to pi.</summary>
        public double AngleTo(Point other) => Math.Atan2(p.Cross(other), p.Dot(other));
    }
}
