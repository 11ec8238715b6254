"""An elastic beam on elasto-plastic springs. Levels rise upward; movements and forces are positive toward the front."""
