# A fresh system has no locale with a decimal comma. Tests find this one through LOCPATH.
locale_folder = meson.current_build_dir()
german_locale = []

localedef = find_program('localedef', required: false)
if localedef.found() and import('fs').exists('/usr/share/i18n/locales/de_DE')
  german_locale = custom_target('german-locale',
    output: 'de_DE.UTF-8',
    command: [localedef, '--inputfile', 'de_DE', '--charmap', 'UTF-8', './@OUTPUT@'],
    build_by_default: true,
  )
endif
