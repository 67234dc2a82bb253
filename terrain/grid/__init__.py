"""The DEM as a grid: windows, samples and gradients."""
