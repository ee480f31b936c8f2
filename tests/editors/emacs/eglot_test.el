;;; eglot_test.el --- Emacs, set up as docs/editors.md says, gets a diagnostic and a hover  -*- lexical-binding: t -*-

(require 'ert)
(require 'eglot)

(define-derived-mode grammar-mode prog-mode "Grammar")
(add-to-list 'auto-mode-alist '("\\.\\(grammar\\|e?bnf\\|yy?\\)\\'" . grammar-mode))
(add-to-list 'eglot-server-programs (list 'grammar-mode (getenv "GLS_PROGRAM") "--stdio"))

(defun grammar-test-wait (probe)
  "Return the first thing that PROBE gives, or nil after half a minute."
  (cl-loop repeat 600 thereis (funcall probe) do (accept-process-output nil 0.05)))

(ert-deftest grammar-diagnostic-and-hover ()
  (let ((folder (make-temp-file "grammar-ls" t))
        (hover nil))
    (unwind-protect
        (with-current-buffer (find-file (expand-file-name "sums.grammar" folder))
          (insert "E -> E + E | id\n")
          (save-buffer)
          (apply #'eglot (eglot--guess-contact))
          (should (grammar-test-wait #'eglot-current-server))
          (let ((diagnostics (grammar-test-wait (lambda () (flymake-start) (flymake-diagnostics)))))
            (should (string-match-p "shift/reduce conflict on '\\+'" (flymake-diagnostic-text (car diagnostics)))))
          (goto-char (point-min))
          (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
          (should (string-match-p "FIRST +id" (grammar-test-wait (lambda () hover)))))
      (delete-directory folder t))))
