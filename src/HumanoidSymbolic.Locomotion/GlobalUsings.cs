global using HumanoidSymbolic.Numerics;
global using HumanoidSymbolic.Numerics.Spatial;
global using Xy = (double X, double Y);
global using Xyz = (double X, double Y, double Z);
