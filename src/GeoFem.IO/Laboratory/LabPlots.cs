using GeoFem.Engine;
using GeoFem.Materials;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace GeoFem.IO;

/// <summary>The plots of one test, as one SVG sheet. Only this class touches OxyPlot, so no other command loads it.</summary>
internal static class LabPlots
{
    private const int Width = 520, Height = 380, MostPoints = 20_000;

    // Okabe and Ito (2008): told apart with any colour vision.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    public static void Write(TextWriter text, LabResult result, Units units)
    {
        Chart[] charts = [.. ChartsOf(result, units)];
        text.WriteLine($"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{2 * Width}\" height=\"{(charts.Length + 1) / 2 * Height}\">");
        text.WriteLine("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>");
        foreach ((int index, Chart chart) in charts.Index())
        {
            // Each chart numbers its clip paths from 1, and not every viewer knows the baselines of text.
            var exporter = new SvgExporter { Width = Width, Height = Height, IsDocument = false, UseVerticalTextAlignmentWorkaround = true };
            string svg = exporter.ExportToString(ModelOf(chart, result, withLegend: index == 0))
                .Replace("id=\"clipPath", $"id=\"chart{index}-", StringComparison.Ordinal).Replace("url(#clipPath", $"url(#chart{index}-", StringComparison.Ordinal);
            text.WriteLine($"<g transform=\"translate({index % 2 * Width},{index / 2 * Height})\">{svg[svg.IndexOf("<svg", StringComparison.Ordinal)..]}</g>");
        }

        text.WriteLine("</svg>");
    }

    private static IEnumerable<Chart> ChartsOf(LabResult result, Units units)
    {
        Reading[] all = [.. result.Stages.SelectMany(stage => stage.Readings)];
        string stress = $"({units.Force}/{units.Length}²)";
        bool isSheared = all.Max(at => Math.Abs(at.Strain.XY)) > all.Max(at => Math.Abs(at.Strain.YY));
        bool isOedometer = result.Stages.Any(stage => stage.Stage.Type == "oedometer");
        Scale strain = isSheared ? new("shear strain (%)", at => 100 * at.Strain.XY) : new("axial strain (%)", at => -100 * at.Strain.YY);
        Scale p = new($"mean effective stress p {stress}", at => at.P) { FromZero = true }, vertical = new($"vertical effective stress {stress}", at => -at.Stress.YY);
        Scale q = new($"q {stress}{(isSheared ? "" : ", negative in extension")}", at => !isSheared && at.Stress.YY > at.Stress.XX ? -at.Q : at.Q) { FromZero = true };
        Scale volume = new("volume strain (%), compression down", at => -100 * at.Strain.Trace) { IsReversed = true };
        Scale shear = isSheared ? new($"shear stress {stress}", at => at.Stress.XY) { FromZero = true } : q;

        yield return new("Stress and strain", strain, shear);
        yield return new("Stress path", p, q);
        if (result.Stages.Any(stage => stage.Stage.Leg.IsUndrained))
        {
            yield return new("Pore pressure", strain, new($"excess pore pressure {stress}", at => at.PorePressure));
        }

        if (result.Stages.Any(stage => !stage.Stage.Leg.IsUndrained))
        {
            yield return new("Volume change", strain, volume);
        }

        yield return new("Compression curve", (isOedometer ? vertical : p) with { FromZero = false, MayBeLogarithmic = true }, volume);
        if (all[^1].Time > 0)
        {
            var time = new Scale($"time ({units.Time})", at => at.Time) { MayBeLogarithmic = result.Stages.Any(stage => stage.Stage.Leg.IsLogarithmic) };
            yield return new("Strain in time", time, strain);
            yield return new("Stress in time", time, isOedometer ? vertical : shear);
        }
    }

    private static PlotModel ModelOf(Chart chart, LabResult result, bool withLegend)
    {
        var model = new PlotModel
        {
            Title = $"{chart.Title}: {result.Test.Name}",
            TitleFontSize = 14,
            DefaultFont = "Arial",
            Culture = System.Globalization.CultureInfo.InvariantCulture,
            Padding = new OxyThickness(12, 12, 24, 12),
        };
        Reading[] all = [.. result.Stages.SelectMany(stage => stage.Readings)];
        Axis across = AxisOf(chart.X, all, AxisPosition.Bottom);
        model.Axes.Add(across);
        model.Axes.Add(AxisOf(chart.Y, all, AxisPosition.Left));
        foreach ((int index, LabStageResult stage) in result.Stages.Index())
        {
            // A long record is thinned, keeping its end.
            int stride = 1 + (all.Length / MostPoints), last = stage.Readings.Count - 1;
            var line = new LineSeries { Title = stage.Stage.Name, Color = OxyColor.Parse(Colours[index % Colours.Length]), StrokeThickness = 1.6, MinimumSegmentLength = 0.5 };
            line.Points.AddRange(stage.Readings.Where((_, step) => step % stride == 0 || step == last)
                .Select(at => new DataPoint(chart.X.Value(at), chart.Y.Value(at))).Where(point => across is LinearAxis || point.X > 0));
            model.Series.Add(line);
        }

        if (withLegend && result.Stages.Count is > 1 and <= 7)
        {
            model.Legends.Add(new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.BottomCenter, LegendOrientation = LegendOrientation.Horizontal });
        }

        return model;
    }

    private static Axis AxisOf(Scale scale, Reading[] readings, AxisPosition position)
    {
        double[] values = [.. readings.Select(scale.Value)];
        double low = values.Min(), high = values.Max(), lowestPositive = values.Where(value => value > 1e-9 * high).DefaultIfEmpty(high).Min();
        Axis axis;
        if (scale.MayBeLogarithmic && low >= 0 && high > 8 * lowestPositive)
        {
            axis = new LogarithmicAxis { Minimum = Math.Pow(10, Math.Floor(Math.Log10(lowestPositive) + 1e-6)), Maximum = 1.1 * high, MinorGridlineStyle = LineStyle.Solid };
        }
        else
        {
            // A value that is constant but for round-off is drawn as constant.
            (low, high) = scale.FromZero ? (Math.Min(low, 0), Math.Max(high, 0)) : (low, high);
            double size = Math.Max(Math.Abs(low), Math.Abs(high)), margin = high - low > (1e-6 * size) + 1e-9 ? 0.05 * (high - low) : size > 1e-9 ? 0.1 * size : 1;
            axis = new LinearAxis { Minimum = low - margin, Maximum = high + margin, IntervalLength = position == AxisPosition.Left ? 40 : 60 };
        }

        (axis.Position, axis.Title, axis.AxisTitleDistance) = (position, scale.Title, position == AxisPosition.Left ? 22 : 10);
        (axis.StartPosition, axis.EndPosition) = scale.IsReversed ? (1, 0) : (0, 1);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.MinorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(220, 220, 220), OxyColor.FromRgb(240, 240, 240));
        return axis;
    }

    private sealed record Scale(string Title, Func<Reading, double> Value)
    {
        public bool FromZero { get; init; }

        public bool IsReversed { get; init; }

        public bool MayBeLogarithmic { get; init; }
    }

    private sealed record Chart(string Title, Scale X, Scale Y);
}
