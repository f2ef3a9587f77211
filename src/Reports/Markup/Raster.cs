using System.Text;
using System.Xml.Linq;
using Evacuation.Reports.Figures;
using Evacuation.Simulation;

namespace Evacuation.Reports.Markup;

/// <summary>A value for each cell of a grid, averaged over blocks of cells where there are too many to draw.</summary>
internal sealed class Raster
{
    private const int MaxBlocks = 60_000;

    private readonly Grid _grid;
    private readonly int _columns;
    private readonly double[] _means;

    /// <param name="valueOf">Not finite where a cell has none.</param>
    public Raster(Grid grid, Func<int, double> valueOf)
    {
        _grid = grid;
        Block = (int)Math.Ceiling(Math.Sqrt(grid.Cells / (double)MaxBlocks));
        _columns = (grid.Columns + Block - 1) / Block;
        _means = new double[_columns * ((grid.Rows + Block - 1) / Block)];
        var counts = new int[_means.Length];
        for (var cell = 0; cell < grid.Cells; cell++)
        {
            if (valueOf(cell) is var value && double.IsFinite(value))
            {
                var block = cell / grid.Columns / Block * _columns + cell % grid.Columns / Block;
                _means[block] += value;
                counts[block]++;
            }
        }

        _means = [.. _means.Zip(counts, (sum, count) => sum / count)];
    }

    /// <summary>The cells along a block's side.</summary>
    public int Block { get; }

    public double Max => _means.Where(double.IsFinite).DefaultIfEmpty().Max();

    /// <summary>A path for each shade, with a stroke for each span of blocks along a row.</summary>
    /// <param name="shades">In ascending order. Values under the first are left clear.</param>
    public XElement Draw(PlanCanvas canvas, IReadOnlyList<(double From, string Colour)> shades)
    {
        var shadeOf = Array.ConvertAll(_means, mean => shades.Count(shade => mean >= shade.From) - 1);
        var paths = shades.Select(_ => new StringBuilder()).ToList();
        for (int first = 0, end = 1; first < shadeOf.Length; first = end++)
        {
            while (end % _columns != 0 && shadeOf[end] == shadeOf[first])
            {
                end++;
            }

            paths.ElementAtOrDefault(shadeOf[first])
                ?.Append(null, $"M{first % _columns} {first / _columns}h{end - first}");
        }

        var side = Block * _grid.CellSize * canvas.Scale;
        var (x, y) = canvas.At(default);
        return Svg.Element("g", ("transform", $"matrix({side} 0 0 {-side} {x} {y - side / 2})"), ("class", "raster"))
            .With(paths.Zip(shades, (path, shade) => Svg.Element("path", ("d", $"{path}"), ("stroke", shade.Colour))));
    }
}
