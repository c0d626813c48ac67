engine_sources += files(
  'blas.c',
  'blas-threads.c',
  'cluster.c',
  'conjugate-gradients.c',
  'coo-builder.c',
  'dense.c',
  'dispatch.c',
  'elementwise.c',
  'entries.c',
  'nearest.c',
  'operand.c',
  'product.c',
  'reshape.c',
  'ridge.c',
  'scratch.c',
  'similarity.c',
  'solve.c',
  'sparse.c',
  'svd.c',
  'top-k.c',
  'top-pairs.c',
  'varimax.c',
)

# One copy of the kernels per instruction set and precision; dispatch.c chooses at run time.
instruction_sets = {'baseline': ['-DKERNEL_VECTOR_BYTES=16']}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {
    'avx2': ['-DKERNEL_VECTOR_BYTES=32', '-mavx2', '-mfma'],
    'avx512': ['-DKERNEL_VECTOR_BYTES=64', '-mavx512f', '-mfma'],
  }
endif

# To catch a use after return, GCC 12's AddressSanitizer moves variables to a stack that is not
# aligned for the widest vectors.
aligned_stack = []
if cc.get_id() == 'gcc' and get_option('b_sanitize').contains('address')
  aligned_stack = ['--param=asan-use-after-return=0']
endif

kernel_libraries = []
foreach instructions, arguments : instruction_sets
  foreach real : ['double', 'float']
    kernel_libraries += static_library('kernels-@0@-@1@'.format(instructions, real),
      files(
        'kernels/descend.c',
        'kernels/eliminate.c',
        'kernels/multiply-pairs.c',
        'kernels/multiply-rectified.c',
        'kernels/multiply-sparse.c',
        'kernels/multiply.c',
        'kernels/select.c',
        'kernels/table.c',
        'kernels/transpose.c',
      ),
      c_args: arguments + [
        '-DKERNEL_REAL=' + real,
        '-DKERNEL_PREFIX=tf_kernels_@0@_@1@_'.format(instructions, real),
        '-ffp-contract=fast',
        '-fno-trapping-math',
      ] + aligned_stack,
      include_directories: includes,
      dependencies: engine_dependencies,
      override_options: ['optimization=3'],
    )
  endforeach
endforeach
