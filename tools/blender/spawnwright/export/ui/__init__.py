"""What runs in the artist's Blender: panels, operators, and starting and monitoring the background export."""
