"""The steps from a population to marks: selection, scene, order, geometry, painting."""
