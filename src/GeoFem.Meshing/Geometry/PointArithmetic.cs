namespace GeoFem.Meshing;

/// <summary>Points as vectors.</summary>
internal static class PointArithmetic
{
    extension(Point p)
    {
        public double Square => (p.X * p.X) + (p.Y * p.Y);

        public double Length => Math.Sqrt(p.Square);

        /// <summary>Turned a quarter turn anticlockwise.</summary>
        public Point Left => new(-p.Y, p.X);

        public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

        public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

        public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y);

        public double Dot(Point other) => (p.X * other.X) + (p.Y * other.Y);

        public double Cross(Point other) => (p.X * other.Y) - (p.Y * other.X);

        /// <summary>The point a fraction of the way to another; a coordinate that they share is kept exactly.</summary>
        public Point Towards(Point other, double fraction) => p + (fraction * (other - p));

        public Point Turned(double angle) => (Math.Cos(angle) * p) + (Math.Sin(angle) * p.Left);

        /// <summary>The anticlockwise angle to another direction, from -pi to pi.</summary>
        public double AngleTo(Point other) => Math.Atan2(p.Cross(other), p.Dot(other));
    }
}
