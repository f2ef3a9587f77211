using Evacuation.Plans.Drawings;
using Evacuation.Simulation.Import;

namespace Evacuation.Simulation.Tests;

public sealed class RealBuildingTests
{
    [Theory]
    [InlineData("t_shaped_room.wkt", 20, 10, 0, 0)]
    [InlineData("corner_with_shortcut.wkt", 30, 30, 0, 0)]
    [InlineData("rotated_rectangle.wkt", 15.6, 15.6, 0, 0)]
    [InlineData("office_rooms.wkt", 9, 8, 0, 0)]
    [InlineData("BUW.wkt", 50.3, 32.2, 0, 0)]
    [InlineData("Geometrie_verwinkelt_v1.wkt", 320, 335, 5, 1)]
    [InlineData("SiB2023_entrance_jupedsim.wkt", 676, 672, 0, 0)]
    [InlineData("SiB2023_entrance_jupedsim.dxf", 676, 672, 0, 0)]
    [InlineData("Gallery.dxf", 45.5, 29.9, 2, 4)]
    [InlineData("ISO-Office.dxf", 20, 11, 2, 12)]
    [InlineData("turns.dxf", 20, 8, 1, 1)]
    [InlineData("floorplan.dxf", 20.2, 14.3, 0, 0)]
    [InlineData("westport-house-floor-gf.geojson", 59, 63, 0, 0)]
    public void A_building_loads_at_its_size_and_survives_being_stored(
        string name, double width, double height, int exits, int zones)
    {
        var plan = Read(name);
        var text = PlanJson.Write(plan);
        var settings = new SimulationSettings();
        Scenario direct = new(plan, settings), stored = new(PlanJson.Parse(text, name), settings);

        Assert.Equal(width, plan.Width, width > 55 ? 0.5 : 0.06);
        Assert.Equal(height, plan.Height, width > 55 ? 0.5 : 0.06);
        Assert.Equal((exits, zones), (plan.Exits.Count, plan.Zones.Count));
        Assert.All(Enumerable.Range(0, exits), exit => Assert.NotEqual(0, direct.CellsOfExit(exit).Count));
        Assert.Equal(text, PlanJson.Write(stored.Plan));
        Assert.Equal(direct.ExitCellsOf(1, 17.3, 29), stored.ExitCellsOf(1, 17.3, 29));
        Assert.Equal(direct.Crowds.Draw(0), stored.Crowds.Draw(0));
    }

    [Theory]
    [InlineData("Gallery.dxf")]
    [InlineData("floorplan.dxf")]
    [InlineData("office_rooms.wkt")]
    [InlineData("t_shaped_room.wkt")]
    [InlineData("westport-house-floor-gf.geojson")]
    public void Every_exit_that_a_search_can_propose_has_floor_inside_and_open_air_outside(string name)
    {
        var scenario = Drawings.Sparse(Read(name));
        var building =
            GeometryOps.Union(scenario.Plan.Drawing!.Outline.Select(part => GeometryOps.Inside([.. part.Points])));
        for (var position = 0.0; position < scenario.Perimeter.Length; position += 0.3)
        {
            var stretches = scenario.Perimeter.Stretches(position, 2);
            var (_, from, to) = stretches.MaxBy(stretch => stretch.Length);
            var (middle, outwards) = ((from + to) * 0.5, (from - to).Left * (1 / from.DistanceTo(to)));
            var wayOut = GeometryOps.Line([middle + outwards * 0.01, middle + outwards * 1.95]);

            Assert.InRange(stretches.Sum(stretch => stretch.Length), 1.8, 2.001);
            Assert.True(
                building.IsWithinDistance(GeometryOps.Line([middle]), 0.001) && !building.Intersects(wayOut),
                $"{middle}");
            Assert.NotEqual(0, scenario.CellsOfExit(scenario.Plan.Exits.Count, position).Count);
        }
    }

    [Fact]
    public void The_WKT_and_the_DXF_of_one_site_have_the_same_floor()
    {
        Plan wkt = Read("SiB2023_entrance_jupedsim.wkt"), dxf = Read("SiB2023_entrance_jupedsim.dxf");

        Assert.Equal(1, wkt.Drawing!.FloorArea / dxf.Drawing!.FloorArea, 0.01);
        Assert.Equal(1, (double)new Grid(wkt, 0.5).OpenCells / new Grid(dxf, 0.5).OpenCells, 0.01);
    }

    private static Plan Read(string name) => PlanFile.Read(Repository.Shared($"buildings/{name}"), name switch
    {
        "turns.dxf" => new ImportOptions { Units = "m" },
        "floorplan.dxf" =>
            Drawings.Naming((LayerRole.Walls, "A-WALL"), (LayerRole.Doors, "A-OPENING")) with { Units = "in" },
        _ => null,
    }).Plan;
}
