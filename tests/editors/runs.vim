" Prints each highlighted run of the buffer as "kind text".
function s:Kind(line, column) abort
  let name = synIDattr(synID(a:line, a:column, 1), 'name')
  while name =~# '^orc'
    let name = matchstr(execute('highlight ' . name), 'links to \zs\w\+')
  endwhile
  return name
endfunction

let s:runs = []
for s:line in range(1, line('$'))
  let s:last = ''
  for s:column in range(1, strlen(getline(s:line)))
    let s:kind = s:Kind(s:line, s:column)
    if s:kind !=# '' && s:kind !=# s:last
      call add(s:runs, s:kind . ' ')
    endif
    if s:kind !=# ''
      let s:runs[-1] .= getline(s:line)[s:column - 1]
    endif
    let s:last = s:kind
  endfor
endfor
call writefile(s:runs, '/dev/stdout')
