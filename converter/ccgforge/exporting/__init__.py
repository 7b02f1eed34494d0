"""Writing a corpus out. The name `ccgforge.export` belongs to the public function."""
