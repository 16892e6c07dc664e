"""What every layer may ask of the installation: its folder, disk, clock and broker."""
