resources = gnome.compile_resources('resources', 'trifuse.gresource.xml',
  source_dir: ['.', '..'],
  c_name: 'tf',
)
