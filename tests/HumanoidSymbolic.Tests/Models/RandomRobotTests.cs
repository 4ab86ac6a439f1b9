namespace HumanoidSymbolic.Tests.Models;

public class RandomRobotTests
{
    [Fact]
    public void Random_robots_load_without_warnings()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var robot = RandomRobots.Create(seed, seed % 12, floating: seed % 2 == 0);

            Assert.Empty(robot.Warnings);
            Assert.Equal(Enumerable.Range(1, seed % 12).Select(joint => $"j{joint}"), robot.JointNames);
        }
    }
}
