using Coordinate = NetTopologySuite.Geometries.Coordinate;
using Envelope = NetTopologySuite.Geometries.Envelope;
using GeometryFactory = NetTopologySuite.Geometries.GeometryFactory;

namespace Evacuation.Simulation.Tests;

public class GridTests
{
    private static readonly SimulationSettings OnePerson = new() { People = new(1, 1) };

    [Fact]
    public void Touching_a_cell_does_not_block_it_even_with_rounding_dust()
    {
        var plan = new Plan(2, 2) { Obstacles = [new(new Rectangle(new(0.1 + 0.2, 0.3), 0.3, 0.3))] };
        Assert.Equal(9, new Scenario(plan, OnePerson with { CellSize = 0.1 }).Grid.BlockedCells);
    }

    [Fact]
    public void A_polygon_blocks_the_cells_that_it_overlaps_with_positive_area()
    {
        var (random, factory) = (new RandomStream(1, "polygons"), new GeometryFactory());
        for (var i = 0; i < 300; i++)
        {
            // Quarter-metre corners often fall on cell edges, where mistakes would be.
            Point[] points = [.. Enumerable.Range(0, 3 + i % 2).Select(_ =>
                new Point(random.NextInt(-4, 20) / 4.0, random.NextInt(-4, 20) / 4.0))];
            var exact = factory.CreatePolygon(
                [.. points.Append(points[0]).Select(point => new Coordinate(point.X, point.Y))]);
            if (exact.IsValid)
            {
                var grid = new Scenario(new Plan(6, 4) { Obstacles = [new(new Polygon(points))] }, OnePerson).Grid;
                Assert.All(Enumerable.Range(0, grid.Cells), cell =>
                {
                    var (x, y) = grid.Centre(cell);
                    var square = factory.ToGeometry(new Envelope(x - 0.25, x + 0.25, y - 0.25, y + 0.25));
                    Assert.Equal(exact.Intersection(square).Area > 1e-9, grid.IsBlocked(cell));
                });
            }
        }
    }

    [Theory]
    [InlineData(0.5, 4)]
    [InlineData(0.51, 12)]
    [InlineData(0.71, 16)]
    public void A_circle_blocks_the_cells_that_it_reaches_into(double radius, int cells)
    {
        var plan = new Plan(4, 4) { Obstacles = [new(new Circle(new(2, 2), radius))] };
        Assert.Equal(cells, new Scenario(plan, OnePerson).Grid.BlockedCells);
    }

    [Theory]
    [InlineData(1, new[] { 2, 3, 4, 5 })]
    [InlineData(1.04, new[] { 2, 3, 4, 5 })]
    [InlineData(1.1, new[] { 2, 3, 4, 5, 6 })]
    [InlineData(4, new[] { 8, 9, 19 })]
    [InlineData(9, new[] { 54, 55, 56, 57 })]
    [InlineData(15.2, new[] { 0, 1, 2, 10 })]
    [InlineData(-15, new[] { 2, 3, 4, 5 })]
    public void An_exit_runs_anticlockwise_round_corners_and_past_the_origin(double position, int[] cells) =>
        Assert.Equal(cells, new Scenario(new Plan(5, 3), OnePerson).ExitCellsOf(position).Cells.ToArray());

    [Fact]
    public void Placements_with_the_same_cells_are_equal()
    {
        var scenario = new Scenario(new Plan(20, 10), OnePerson);
        ExitCells one = scenario.ExitCellsOf(1.1, 30), other = scenario.ExitCellsOf(30, 1.4, 1.2);
        Assert.Equal((one, one.GetHashCode()), (other, other.GetHashCode()));
        Assert.NotEqual(one, scenario.ExitCellsOf(1, 30));
    }

    [Fact]
    public void An_exact_exit_covers_its_width_wherever_it_starts()
    {
        var scenario = new Scenario(new Plan(20.2, 10.3), OnePerson with { ExactExitWidth = true, ExitWidth = 1.9 });
        foreach (var wallStart in new[] { 0, 20.2, 30.5, 50.7 })
        {
            Assert.All(Enumerable.Range(10, 50), tenths =>
                Assert.Equal(4, scenario.ExitCellsOf(wallStart + tenths / 10.0).Count));
        }
    }

    [Fact]
    public void Exact_widths_apply_to_the_plans_own_exits()
    {
        var plan = new Plan(10, 10) { Exits = [new(new Rectangle(new(2.2, 0), 1, 0.1))] };
        Assert.Equal(3, new Scenario(plan, OnePerson).ExitCellsOf().Count);
        Assert.Equal(
            [4, 5], new Scenario(plan, OnePerson with { ExactExitWidth = true }).ExitCellsOf().Cells.ToArray());
    }

    [Fact]
    public void A_survey_finds_sealed_floor_and_obstructed_exits()
    {
        var scenario = TextPlan.Scenario(OnePerson, "         ", " ###     ", " # #     ", " ###     ", "     ####");
        var survey = Survey.OfPlacement(scenario, [0, 2.5]);
        Assert.Equal(0.25, survey.SealedArea);
        Assert.Collection(
            survey.Warnings,
            warning => Assert.Contains("2.5 m is behind an obstacle", warning),
            warning => Assert.Contains("0.25 m² of floor that no exit can reach", warning));
    }
}
