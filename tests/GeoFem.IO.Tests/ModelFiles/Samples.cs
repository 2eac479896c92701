using System.Collections;
using System.Globalization;
using GeoFem.Engine;
using GeoFem.Materials;

namespace GeoFem.IO.Tests.ModelFiles;

/// <summary>Model texts, and ways to look at what they give.</summary>
internal static class Samples
{
    /// <summary>Uses every key but the mesh file. Its form is right; it is not meant to be solved.</summary>
    public const string Full = """
        format: 1
        title: Böschung à 30°
        analysis: axisymmetric
        units: {length: mm, force: N, time: day}
        mesh: {element: quad8, size: 2, refine: [{at: [1, 2], size: 0.1}], mesher: built-in, quad4: incompatible, quad8: full}
        regions:
          ground:
            polygon: [[0, 0], [9, 0], {arc_to: [0, 9], via: [7, 7]}]
            material: clay
            size: 1.5
            holes: [{circle: {centre: [3, 4], radius: 1}}, {rectangle: [[1, 1], [2, 2]]}]
          block: {rectangle: [[0, -2], [9, 0]], material: Löß, divisions: [4, 2], grading: [3, 0.5], element: quad9}
        lines:
          base: [[0, -2], [9, -2]]
          rim: {points: [[9, 0], {arc_to: [0, 9], via: [7, 7]}], size: 0.2}
        materials:
          clay: &clay
            model: mohr-coulomb
            E: {value: 1e4, at_y: 9, per_depth: 500}
            nu: 0.3
            c: 5
            phi: 25
            unit_weight: 18
            saturated_weight: 20
            K0: 0.6
            permeability: 1e-7
            drainage: drained
          Löß: {<<: *clay, c: 12}
        supports: {base: [x, y], left: x, right: xy, top: []}
        water: {level: [[0, 3], [9, 1]], unit_weight: 10}
        probes: {crest: [0, 9]}
        solver: {name: pcg, ordering: amd, preconditioner: diagonal, iteration: arc-length, tolerance: 1e-6}
        stages:
          - {name: start, type: field-stress, stress: {xx: -1, yy: {value: 0, at_y: 9, per_depth: -20}, xy: 4}}
          - type: k0
          - name: dig
            activate: ground
            deactivate: [block]
            release: {block: 0.4}
            materials: {ground: Löß}
            water: {level: 2, unit_weight: 9}
            loads:
              road: {line: rim, pressure: 10}
              wind: {line: rim, traction: [1, 2]}
              pile: {at: [3, 4], force: [5, 6]}
              old: null
            displacements: {base: {y: -0.1}, rim: {x: 1, y: 2}}
            pseudo_static: [0.1, -0.05]
            reset_displacements: true
            steps: 7
          - {name: safety, type: strength-reduction, exclude: block, water: {level: none}}
          - {name: limit, type: limit-load}
        """;

    private static readonly string[] Least =
    [
        "regions: {ground: {rectangle: [[0, 0], [1, 1]], material: clay}}",
        "materials: {clay: {model: elastic, E: 1e5, nu: 0.3}}",
        "stages: [{name: gravity}]",
    ];

    /// <summary>Some top-level keys from line 1, followed by whichever of the required ones they lack.</summary>
    public static string With(string text) =>
        string.Join('\n', Least.Where(line => !text.Contains(line[..line.IndexOf(':')], StringComparison.OrdinalIgnoreCase)).Prepend(text));

    public static Model Read(string text) => ModelFile.Parse(With(text)).Model;

    public static IReadOnlyList<ModelProblem> Problems(string text) => Assert.Throws<ModelException>(() => ModelFile.Parse(text)).Problems;

    /// <summary>Every public value of a model as text, since records compare their lists by reference.</summary>
    public static string Describe(object? value) => value switch
    {
        null => "null",
        string or IConvertible => Convert.ToString(value, CultureInfo.InvariantCulture),
        MaterialModel model => model.Name,
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Describe))}]",
        _ => $"{value.GetType().Name}({string.Join(", ", value.GetType().GetProperties().Select(property => Describe(property.GetValue(value))))})",
    };
}
