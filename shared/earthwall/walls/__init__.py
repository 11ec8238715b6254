"""The wall types. Each completes its request, then composes soil, beams and members into a result."""
